// Takes the place of solid-graded.wgsl where every medium is uniform.

fn approach(tube: ptr<function, Tube>, within: ptr<function, Within>) -> Crossing {
  let met = feltCrossing((*tube).position, (*tube).direction, within, NOWHERE);
  *tube = advanced(*tube, select(max(0.0, met.distance), 0.0, met.solid == 0u));
  return met;
}
