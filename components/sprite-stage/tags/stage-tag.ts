import { ReactiveElement } from '@lit/reactive-element';
import { toTrifoldError } from '../../../common/errors.js';
import { announceError } from '../../base/error-event.js';
import { SpriteStage } from '../sprite-stage.js';

/** What the tags inside a `<sprite-stage>` share. They have no box of their own. */
export abstract class StageTag extends ReactiveElement {
  /** @internal The stage also hears a tag's errors. */
  get $errorRelay(): SpriteStage | undefined {
    return this.$stage;
  }

  /** @internal */
  protected get $stage(): SpriteStage | undefined {
    const stage = this.closest('sprite-stage');
    return stage instanceof SpriteStage ? stage : undefined;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    // Applies properties that were set before the tag was defined.
    this.performUpdate();
  }

  /** @internal */
  protected override createRenderRoot(): this {
    return this;
  }

  /** @internal */
  $reportErrorsOf(work: () => unknown): void {
    try {
      work();
    } catch (error) {
      announceError(this, toTrifoldError(error));
    }
  }
}
