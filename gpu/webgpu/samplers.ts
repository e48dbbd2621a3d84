import type { Sampling, WrapMode } from '../sampling.js';
import { perDevice } from './per-device.js';

const ADDRESS_MODES: Record<WrapMode, GPUAddressMode> = {
  clamp: 'clamp-to-edge',
  repeat: 'repeat',
  mirror: 'mirror-repeat',
};

const samplers = perDevice(() => new Map<Sampling, GPUSampler>());

export function getSampler(device: GPUDevice, sampling: Sampling): GPUSampler {
  let sampler = samplers(device).get(sampling);
  if (sampler) return sampler;
  const { wrapX, wrapY, min, mag } = sampling;
  sampler = device.createSampler({
    label: `${wrapX} ${wrapY}, ${min} ${mag}`,
    addressModeU: ADDRESS_MODES[wrapX],
    addressModeV: ADDRESS_MODES[wrapY],
    minFilter: min,
    magFilter: mag,
    mipmapFilter: min,
    // Mip levels hold blended colours, which `nearest` promises not to show. A cap of 0 would turn `min` off.
    lodMaxClamp: min === 'nearest' ? 0.25 : 32,
  });
  samplers(device).set(sampling, sampler);
  return sampler;
}
