import type { TrifoldErrorEvent } from '../base/error-event.js';
import type { GestureType } from '../input/gestures.js';
import type { TouchPhase } from '../input/touch-tracker.js';
import type { TouchesEvents } from '../input/touches-event.js';
import type { StageEventType } from './input/node-event.js';
import type { StageEventOf } from './nodes/node.js';

/** Fired before each frame while anything listens. The same object serves every frame. */
export class UpdateEvent extends Event {
  /** Seconds since the last one. */
  dt = 0;

  constructor() {
    super('update');
  }
}

type EventsNamed<Types extends string> = { [Type in Types]: StageEventOf<Type> };

export interface SpriteStageEvents extends TouchesEvents, EventsNamed<`touch${TouchPhase}` | GestureType> {
  update: UpdateEvent;
  progress: ProgressEvent;
  error: TrifoldErrorEvent;
}

export interface StageTagEvents extends EventsNamed<StageEventType> {
  error: TrifoldErrorEvent;
}
