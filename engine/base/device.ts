/** An open WebGPU device. Whoever opened it closes it. */
export interface Gpu {
  device: GPUDevice;
  /** The adapter's name, for people. */
  adapter: string;
  /** False for llvmpipe, SwiftShader and their like. */
  hardware: boolean;
}
