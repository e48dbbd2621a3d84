import { createElement as h, StrictMode, useState } from 'react';
import { createRoot } from 'react-dom/client';
import 'trifold-elements';
import { WHITE } from './white.js';

function App() {
  const [tints, setTints] = useState(['lime', 'red']);
  const [value, setValue] = useState('');
  const onchange = ({ target }) => {
    setValue(target.value);
    setTints(tints.toReversed());
  };
  return [
    h('kaleido-scope', { key: 1, source: [{ url: 'photo.png' }], controls: false }),
    h('touch-canvas', { key: 2, size: 20, value, onchange }),
    h(
      'sprite-stage',
      { key: 3 },
      tints.map((tint) => h('stage-sprite', { key: tint, tint, src: WHITE })),
    ),
  ];
}

createRoot(document.querySelector('#app')).render(h(StrictMode, null, h(App)));
