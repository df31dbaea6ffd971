/** Puts the bar along the bottom when it is open, and clear of the game's canvas when it is folded. */
export class Dock {
  isOpen = false;
  #giveBackRoom: (() => void) | undefined;

  constructor(private readonly bar: HTMLElement) {}

  place(canvas: HTMLCanvasElement | undefined): void {
    const game = canvas?.getBoundingClientRect();
    const { offsetWidth: width, offsetHeight: height } = this.bar;
    const { innerWidth, innerHeight } = window;
    if (this.isOpen) {
      this.#move('fixed', 'auto 0 0 0');
    } else if (!game || game.right <= innerWidth - width || game.bottom <= innerHeight - height) {
      this.#move('fixed', 'auto 0 0 auto');
    } else if (game.left >= width) {
      this.#move('fixed', 'auto auto 0 0');
    } else {
      this.#move('absolute', `${Math.ceil(game.bottom + window.scrollY)}px 0 auto auto`);
      if (canvas?.parentElement) this.#makeRoom(canvas.parentElement, height);
    }
  }

  leave(): void {
    this.#giveBackRoom?.();
  }

  #move(position: string, inset: string): void {
    Object.assign(this.bar.style, { position, inset });
  }

  /** The game fills the window, and Phaser fits it to its parent, so a shorter parent frees a strip. */
  #makeRoom(parent: HTMLElement, height: number): void {
    if (this.#giveBackRoom) return;
    const { maxHeight, minHeight } = parent.style;
    const taken = Math.ceil(parent.getBoundingClientRect().top + window.scrollY + height + 1);
    Object.assign(parent.style, {
      maxHeight: `calc(100${globalThis.CSS?.supports('height', '1dvh') ? 'dvh' : 'vh'} - ${taken}px)`,
      minHeight: '0',
    });
    this.#giveBackRoom = () => Object.assign(parent.style, { maxHeight, minHeight });
  }
}
