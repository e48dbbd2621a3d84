import { Button, Group, moveBy, Sprite } from 'trifold-elements';
import { customAction, setDrawable, StageNode } from 'trifold-elements/extend';
import type {} from 'trifold-elements/jsx';
import 'trifold-elements/bitmap-font';
import 'trifold-elements/effects';
import 'trifold-elements/particles';
import 'trifold-elements/path';
import 'trifold-elements/tilemap';

const stage = document.querySelector('sprite-stage')!;
stage.addEventListener('update', ({ dt }) => dt.toFixed());
stage.addEventListener('keydown', ({ code }) => code.length);
stage.add(new Sprite('a.png', { x: 1, tint: 'red' })).run(moveBy(1, 2, 3).ease('quad-out'));
stage.add(new Button({ text: 'Go', onClick: ({ localX }) => localX }));
new Group<Sprite>().forEachAlive((sprite) => sprite.frame?.width);
document.createElement('kaleido-scope').addEventListener('error', ({ code, url }) => [code, url]);
document.createElement('touch-canvas').addEventListener('touchesmoved', ({ touches }) => touches[0].previousX);
// @ts-expect-error There is no such pattern.
document.createElement('kaleido-scope').pattern = 'round';

class Own extends StageNode {
  constructor() {
    super();
    setDrawable(this, {
      canvas2d: (context, { width }) => context.fillRect(0, 0, width, 1),
      webgpu: () => ({ draw: (pass, frame) => pass.setPipeline(frame.pipeline('')) }),
    });
  }
}
stage.add(new Own()).run(customAction(1, (node: Own) => ({ update: (progress) => (node.x = progress) })));

export const page = (
  <sprite-stage width={640} fit="pixel" onupdate={({ dt }) => dt}>
    <stage-sprite frame="a" anchor-x="0" flip-x onClick={() => {}} />
    <stage-layer effects="blur(2)" cache>
      <stage-path data="M0 0H9" strokeWidth={2} />
      <stage-bitmap-label font="a.fnt" size={9} />
      <stage-tilemap src="a.tmj" />
      <stage-emitter preset="fire" rate={9} life={[1, 2]} speed="5 9" />
      {/* @ts-expect-error An emitter has no such setting. */}
      <stage-emitter quantity={9} />
    </stage-layer>
    <page-confetti count={80} colors="gold, white" />
    <kaleido-scope controls mirror-duration="2s" onphotochange={({ photo }) => photo.credit} />
  </sprite-stage>
);
