import * as kaleido from './kaleido-scope.js';

export const SUITES = {
  'kaleido frame': kaleido.frame,
  'kaleido stream': kaleido.stream,
  'kaleido soak': kaleido.soak,
};
