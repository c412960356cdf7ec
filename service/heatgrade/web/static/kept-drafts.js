// Edits that the server has not yet confirmed, kept in this browser. A frame may be denied storage.
const PREFIX = "heatgrade.draft/";
const viewer = document.querySelector("meta[name=viewer]")?.content;
let signingOut = false;

function withStorage(use) {
  try {
    return use(localStorage);
  } catch {
    return null;
  }
}

export function keptDraft(name) {
  return withStorage((storage) => JSON.parse(storage.getItem(`${PREFIX}${viewer}/${name}`)));
}

export function keepDraft(name, edits) {
  const key = `${PREFIX}${viewer}/${name}`;
  withStorage((storage) => (edits && !signingOut ? storage.setItem(key, JSON.stringify(edits)) : storage.removeItem(key)));
}

function forget(isUnwanted) {
  withStorage((storage) => {
    for (const key of Object.keys(storage)) {
      if (key.startsWith(PREFIX) && isUnwanted(key)) storage.removeItem(key);
    }
  });
}

/** On a shared computer, nobody's answers are left behind for the next person. */
export function guardDrafts() {
  if (viewer) forget((key) => !key.startsWith(`${PREFIX}${viewer}/`));
  document.querySelector("[data-sign-out]")?.addEventListener("click", () => {
    signingOut = true;
    forget(() => true);
  });
}
