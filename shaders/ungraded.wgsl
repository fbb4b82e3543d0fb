// Takes the place of graded.wgsl where every medium is uniform, so that such bodies pay nothing for it.

fn localIndex(medium: Medium, position: vec3f) -> vec4f {
  return vec4f(0.0, 0.0, 0.0, medium.index);
}
