// A pile of Matter bodies that the pointer can throw about.

start({
  width: 400,
  height: 300,
  physics: { default: 'matter' },
  scene: {
    create() {
      const { Common } = Phaser.Physics.Matter.Matter;
      this.matter.world.setBounds();
      for (let i = 0; i < 20; i++) {
        this.matter.add.polygon(Common.random(40, 360), Common.random(20, 200), 3 + (i % 4), 18, {
          restitution: 0.7,
          chamfer: { radius: 4 },
        });
      }
      this.matter.add.mouseSpring();
      this.input.on('pointerdown', ({ x, y }) => this.matter.add.circle(x, y, 12));
    },
    update() {
      own.places = this.matter.world.getAllBodies().map(({ position, angle }) => [position.x, position.y, angle]);
    },
  },
});
