const field = document.querySelector('input');

// Phaser listens on the window, so typing would play the game.
field?.addEventListener('keydown', (event) => event.stopPropagation());
// Phaser cancels a press on its canvas, so the field would keep the focus, and the keys with it.
document.querySelector('#stage')?.addEventListener('pointerdown', () => field?.blur());
