import { flag, keyword, number, pixels, seconds, text } from '../../../common/parsing/values.js';
import { filterModes, wrapModes, type Filter, type Wrap } from '../../../gpu/sampling.js';
import { setting } from '../../base/setting.js';
import type { SpriteImage } from '../assets/frame.js';
import { Clip } from '../nodes/clip.js';
import { Group } from '../nodes/group.js';
import { Label } from '../nodes/label.js';
import { Sprite } from '../nodes/sprite.js';
import { TilingSprite } from '../nodes/tiling-sprite.js';
import { Scene } from '../scenes/scene.js';
import type { Scenes } from '../scenes/scenes.js';
import { transitionName, type TransitionName } from '../scenes/transitions.js';
import { ALIGNMENTS } from '../text/lettering.js';
import { Button } from '../widgets/button.js';
import { ScrollView, SCROLL_DIRECTIONS } from '../widgets/scroll-view.js';
import type { StageAtlases } from './atlas-tag.js';
import { mirrorText } from './mirror-text.js';
import { NodeTag, plainColor } from './node-tag.js';

/**
 * A `Group`.
 *
 * @tag stage-group
 */
export class StageGroup extends NodeTag<Group> {
  /** @internal */
  protected $createNode(): Group {
    return new Group();
  }
}

/**
 * A `Clip`.
 *
 * @tag stage-clip
 */
export class StageClip extends NodeTag<Clip> {
  /** @internal */
  protected $createNode(): Clip {
    return new Clip();
  }
}

/**
 * A `ScrollView`.
 *
 * @tag stage-scroll
 */
export class StageScroll extends NodeTag<ScrollView> {
  @setting(keyword(SCROLL_DIRECTIONS)) direction!: ScrollView['direction'] | undefined;
  @setting(pixels(0)) contentWidth!: number | undefined;
  @setting(pixels(0)) contentHeight!: number | undefined;

  /** @internal */
  protected $createNode(): ScrollView {
    return new ScrollView();
  }
}

const IMAGE_SETTINGS = ['src', 'frame', 'pressedSrc', 'pressedFrame', 'disabledSrc', 'disabledFrame'];

abstract class ImageTag<Node extends Sprite | Button> extends NodeTag<Node> {
  /** The URL of its image. */
  @setting(text) src!: string | undefined;
  /** The name of its frame in an atlas. */
  @setting(text) frame!: string | undefined;
  readonly #shown = new Map<string, SpriteImage | undefined>();

  /** @internal */
  override $settingChanged(name: string): void {
    if (IMAGE_SETTINGS.includes(name)) this.$queueRefresh();
    else super.$settingChanged(name);
  }

  /** @internal */
  protected override $showImages(atlases: StageAtlases | undefined): void {
    this.$showImage('frame', this.src, this.frame, atlases);
  }

  /** @internal Sets it only when it is another, since an action may be changing frames too. */
  protected $showImage(
    key: string,
    src: string | undefined,
    name: string | undefined,
    atlases: StageAtlases | undefined,
  ): void {
    if (name && !atlases) return;
    const source = name ? atlases!.frame(name, this.atlas) : src || undefined;
    if (source !== this.#shown.get(key)) Object.assign(this.node, { [key]: source });
    this.#shown.set(key, source);
  }
}

abstract class SpriteTag<Node extends Sprite> extends ImageTag<Node> {
  @setting(wrapModes) wrap!: Wrap | undefined;
  @setting(filterModes) filter!: Filter | undefined;
}

/**
 * A `Sprite`.
 *
 * @tag stage-sprite
 */
export class StageSprite extends SpriteTag<Sprite> {
  /** @internal */
  protected $createNode(): Sprite {
    return new Sprite();
  }
}

/**
 * A `TilingSprite`.
 *
 * @tag stage-tiling
 */
export class StageTiling extends SpriteTag<TilingSprite> {
  @setting(pixels()) tileX!: number | undefined;
  @setting(pixels()) tileY!: number | undefined;
  @setting(number()) tileScale!: number | undefined;

  /** @internal */
  protected $createNode(): TilingSprite {
    return new TilingSprite();
  }
}

/**
 * A `Label`.
 *
 * @tag stage-label
 */
export class StageLabel extends NodeTag<Label> {
  /** Absent: the words inside the tag. */
  @setting(text) text!: string | undefined;
  @setting(text) font!: string | undefined;
  @setting(plainColor) color!: string | undefined;
  @setting(keyword(ALIGNMENTS)) align!: Label['align'] | undefined;
  @setting(keyword(['auto', 'ltr', 'rtl'])) direction!: Label['direction'] | undefined;
  @setting(pixels(1)) wrapWidth!: number | undefined;
  @setting(pixels(1)) lineHeight!: number | undefined;
  @setting(plainColor) strokeColor!: string | undefined;
  @setting(pixels(0)) strokeWidth!: number | undefined;

  constructor() {
    super();
    mirrorText(this);
  }

  /** @internal */
  protected $createNode(): Label {
    return new Label();
  }
}

/**
 * A `Button`.
 *
 * @tag stage-button
 * @fires {StageEvent} click - It has been pressed, by any means.
 */
export class StageButton extends ImageTag<Button> {
  /** Absent: the words inside the tag. */
  @setting(text) text!: string | undefined;
  @setting(text) alt!: string | undefined;
  @setting(plainColor) color!: string | undefined;
  @setting(flag) disabled!: boolean;
  /** The URL of its image while it is pressed. */
  @setting(text) pressedSrc!: string | undefined;
  /** The name of its frame while it is pressed. */
  @setting(text) pressedFrame!: string | undefined;
  /** The URL of its image while it is disabled. */
  @setting(text) disabledSrc!: string | undefined;
  /** The name of its frame while it is disabled. */
  @setting(text) disabledFrame!: string | undefined;

  constructor() {
    super();
    mirrorText(this);
  }

  /** @internal */
  protected $createNode(): Button {
    return new Button();
  }

  /** @internal */
  protected override $showImages(atlases: StageAtlases | undefined): void {
    super.$showImages(atlases);
    this.$showImage('pressedFrame', this.pressedSrc, this.pressedFrame, atlases);
    this.$showImage('disabledFrame', this.disabledSrc, this.disabledFrame, atlases);
  }
}

/**
 * A `Scene`. It shows while it is `active`, or when a script pushes its `node`.
 *
 * @tag stage-scene
 */
export class StageScene extends NodeTag<Scene> {
  /** Setting it replaces the present scene with this one. */
  @setting(flag, false, { reflect: true }) active!: boolean;
  /** How it comes in: `none`, `fade`, `zoom`, or `slide-` with `left`, `right`, `up` or `down`. */
  @setting(transitionName) transition!: TransitionName | undefined;
  /** Of that transition. */
  @setting(seconds) duration!: number | undefined;
  /** The stack that this tag put its node on. */
  #scenes: Scenes | undefined;

  constructor() {
    super();
    // When another scene takes its place, setting `active` again must bring it back.
    this.node.addEventListener('exit', () => {
      this.#scenes = undefined;
      this.active = false;
    });
  }

  /** @internal */
  override $settingChanged(name: string): void {
    if (name === 'active') this.$place();
    else if (name !== 'transition' && name !== 'duration') super.$settingChanged(name);
  }

  /** @internal */
  protected $createNode(): Scene {
    return new Scene({ keep: true });
  }

  /** @internal */
  protected override $place(): void {
    const wanted = (): Scenes | undefined => (this.active ? this.$stage?.scenes : undefined);
    const [scenes, before] = [wanted(), this.#scenes];
    if (scenes && scenes !== before) {
      // The first scene has nothing to come in over.
      void (this.#scenes = scenes).replace(this.node, scenes.current && this);
    }
    // A microtask later: by then a moved tag is back, or the scene that takes over has asked for its transition.
    queueMicrotask(() => before && wanted() !== before && void before.$popIfCurrent(this.node));
  }
}
