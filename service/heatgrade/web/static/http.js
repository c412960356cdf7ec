const PATIENCE_MILLISECONDS = 30000;
const token = document.querySelector("meta[name=csrf-token]");

/**
 * GETs `url`, or POSTs `body` as JSON. Never throws: resolves to {ok, status, data}, with status 0
 * when no whole reply came. A refusal's reason is in `data.detail`.
 */
export async function send(url, body, options = {}) {
  const request = { headers: { Accept: "application/json" }, signal: AbortSignal.timeout(PATIENCE_MILLISECONDS) };
  if (body !== undefined) {
    request.method = "POST";
    request.body = JSON.stringify(body);
    request.headers["Content-Type"] = "application/json";
    request.headers["X-CSRFToken"] = token?.content ?? "";
  }
  try {
    const response = await fetch(url, { ...request, ...options });
    const data = response.ok ? await response.json() : await response.json().catch(() => ({}));
    return { ok: response.ok, status: response.status, data };
  } catch {
    return { ok: false, status: 0, data: {} };
  }
}

/** Takes up the CSRF token of a newer sign-in, so that an open page can carry on. */
export function useToken(value) {
  token.content = value;
  for (const field of document.querySelectorAll("input[name=csrf_token]")) field.value = value;
}

/** Whether a reply says "not now" rather than "no". */
export function isPassing({ status }) {
  return status === 0 || status === 429 || status >= 500;
}

export function pause(milliseconds) {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
