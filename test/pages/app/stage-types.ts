// What a page's TypeScript may say to a stage, and what it may not.
import {
  Group,
  Label,
  Rectangle,
  Scene,
  ScrollView,
  Sprite,
  TextField,
  type Atlas,
  type SpriteStage,
  type Texture,
} from 'trifold-elements';

class Level extends Scene {
  override preload = { sky: 'photo.jpg', hero: 'hero.json', story: { text: 'story.txt' }, best: async () => 7 };

  override onLoad(): void {
    this.add(new Sprite(this.assets.sky)).frame = this.assets.hero.frame('walk_1.png');
    this.add(new Label(this.assets.story.toUpperCase() + this.assets.best.toFixed()));
    // @ts-expect-error A text is no image.
    this.assets.story.frame('a');
  }
}

class Exact extends Scene {
  override preload = { sky: 'photo.jpg', hero: 'hero.json' } as const;

  override onLoad(): [Texture, Atlas] {
    // @ts-expect-error An atlas is no image.
    this.add(new Sprite(this.assets.hero));
    return [this.assets.sky, this.assets.hero];
  }
}

class Name extends TextField {
  setSize(width: number): void {
    this.width = width;
  }
}

export async function build(stage: SpriteStage): Promise<void> {
  await stage.scenes.push(new Level());
  await stage.scenes.push(new Exact());
  await stage.scenes.push(
    new Scene({
      preload: { sky: 'photo.jpg' },
      onLoad() {
        this.add(new Sprite(this.assets.sky, { tint: 0xff8800 }));
      },
    }),
  );
  const card = stage.add(new ScrollView()).add(new Rectangle({ color: 0x336699 }));
  const label: Label = new Group().obtain(Label, { text: '+1', color: 0xffffff });
  stage.add(new Name({ placeholderColor: 0x888888 })).setSize(label.width);
  card.addEventListener('pinch', ({ deltaScale }) => (card.scale *= deltaScale));
  card.addEventListener('keydown', ({ code, native }) => code.startsWith('Key') && native.shiftKey);
  stage.addEventListener('swipe', ({ direction }) => direction.toUpperCase());
  // @ts-expect-error A tap has no key.
  card.addEventListener('tap', ({ code }) => code);
  // @ts-expect-error A label has no frame.
  new Group().obtain(Label, { text: '+1', frame: 'a.png' });
}
