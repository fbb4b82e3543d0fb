// Takes the place of approach-graded.wgsl where every medium is uniform.

fn approach(tube: ptr<function, Tube>) -> Hit {
  return nearestHit(0u, (*tube).position, (*tube).direction, (*tube).medium.id, NOWHERE);
}
