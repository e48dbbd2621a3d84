import 'trifold-elements/kaleido-scope';
import { Group, moveBy } from 'trifold-elements/sprite-stage';
import 'trifold-elements/touch-canvas';
import { createApp, h, onMounted, reactive, ref } from 'vue';
import { WHITE } from './white.js';

createApp({
  setup() {
    const state = reactive({
      photos: [{ url: 'photo.png' }],
      tints: ['lime', 'red'],
      group: new Group(),
      action: moveBy(1, 9, 9),
    });
    const stage = ref();
    onMounted(() => stage.value.add(state.group).run(state.action));
    return () => [
      h('kaleido-scope', { source: state.photos }),
      h('touch-canvas', { size: 20, onChange: () => state.tints.reverse() }),
      h(
        'sprite-stage',
        { ref: stage },
        state.tints.map((tint) => h('stage-sprite', { key: tint, tint, src: WHITE })),
      ),
    ];
  },
}).mount('#app');
