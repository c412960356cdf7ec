// The browser's part in a launch: platform storage in place of cookies, and handing back to the LMS.
// A platform that offers storage may load its frame slowly, and a new tab is the worse outcome.
const PUT_MILLISECONDS = 15000;
const GET_MILLISECONDS = 20000;

/** Resolves to the platform's answer, or to null if it refuses or stays silent. */
function ask({ target, platform, key }, subject, patience, value) {
  return new Promise((resolve) => {
    const origin = new URL(platform).origin;
    const id = `${subject}-${key}`;
    addEventListener("message", ({ origin: sender, data }) => {
      if (sender !== origin || data?.message_id !== id || data.subject !== `${subject}.response`) return;
      resolve(data.error ? null : data);
    });
    const post = () => {
      const host = parent === window ? opener : parent;
      try {
        (target === "_parent" ? host : host.frames[target]).postMessage({ subject, message_id: id, key, value }, origin);
      } catch {
        // The platform's storage frame may still be loading.
      }
    };
    post();
    setInterval(post, 500);
    setTimeout(resolve, patience, null);
  });
}

const storage = document.querySelector("[data-storage]");
if (storage) {
  const task = JSON.parse(storage.dataset.storage);
  if (task.onward) {
    const stored = await ask(task, "lti.put_data", PUT_MILLISECONDS, task.value);
    location.replace(stored ? task.onward : task.otherwise);
  } else {
    storage.elements.proof.value = (await ask(task, "lti.get_data", GET_MILLISECONDS))?.value ?? "";
    storage.submit();
  }
}

document.querySelector("form[data-hand-back]")?.submit();
document.querySelector("[data-finish]")?.addEventListener("click", () => {
  (opener ?? parent).postMessage({ subject: "org.imsglobal.lti.close" }, "*");
});
