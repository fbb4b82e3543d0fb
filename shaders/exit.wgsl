// What is recorded of a tube that leaves the bodies. The counterpart of engine/solvers/ray/optics/exit.ts.

fn emit(tube: Tube, part: u32, solidAngle: f32) {
  let meridian = parts[part].meridian;
  let range = parts[part].ringRange;
  let rho = max(1e-12, length(tube.position.xy));
  let azimuth = tube.position.xy / rho;
  let ring = meridian.z * dot(meridian.xy, vec2f(rho, tube.position.z)) + meridian.w;
  let tangent = vec3f(meridian.x * azimuth, meridian.y);
  let phiHat = vec3f(-azimuth.y, azimuth.x, 0.0);
  let cosine = max(LEAST_HULL_COSINE, triple(tangent, phiHat, tube.direction));
  let section = abs(sectionOf(tube));
  let excess = min(1e6, section * solidAngle / (cosine * batch.widestTube));
  let fade = select(1.0, 1.0 / (1.0 + excess * excess * excess * excess), tube.reflected);
  let weight = fade * sqrt(section) * solidAngle / cosine * phasor(tube.caustics / 4.0 - fract(tube.path));
  // ηH = d × E, so its part along a unit vector is that of E along unit × d.
  let electric = vec4f(tangent * tube.field, phiHat * tube.field);
  let magnetic = vec4f(cross(tangent, tube.direction) * tube.field, cross(phiHat, tube.direction) * tube.field);
  writeExit(clamp(ring, range.x, range.y), azimuth, turnBoth(electric, weight), turnBoth(magnetic, weight));
}

// The tube is in the aperture's plane, and given in its frame.
fn writeAperture(tube: Tube) {
  let lean = (tube.direction + vec3f(0.0, 0.0, 1.0)) / (1.0 + tube.direction.z);
  let xHat = vec3f(1.0, 0.0, 0.0) - tube.direction.x * lean;
  let yHat = vec3f(0.0, 1.0, 0.0) - tube.direction.y * lean;
  summary.coPolar = coPolarPower(xHat * tube.field, yHat * tube.field);
  summary.aperture = vec4f(tube.position.xy, tube.path, strengthOf(tube) / max(abs(sectionOf(tube)), 1e-20));
}
