// Says when the due time passes on a page that was opened before it.
const CHECK_MILLISECONDS = 1000;

export function watchDeadline(say) {
  const notice = document.querySelector("[data-due-in]");
  if (!notice) return;
  // Counted from the server's figure, since this device's clock may be wrong. A timer would sleep with the device.
  const due = Date.now() + notice.dataset.dueIn * 1000;
  const timer = setInterval(() => {
    if (Date.now() < due) return;
    clearInterval(timer);
    notice.hidden = false;
    say(notice.textContent.trim(), true);
  }, CHECK_MILLISECONDS);
}
