// Phaser stops at an error, such as a room that is missing, and would leave the page blank.
window.addEventListener('error', ({ message }) => {
  const box = Object.assign(document.createElement('pre'), { role: 'alert', textContent: message });
  box.style.cssText = 'position:fixed;top:0;margin:0;padding:16px;white-space:pre-wrap;background:#4a1c2a;color:#fff';
  document.body.append(box);
});
