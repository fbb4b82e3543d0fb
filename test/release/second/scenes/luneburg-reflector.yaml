# A radar reflector. The report has its RCS against the angle of arrival.
name: Luneburg reflector
frequency: 10 GHz
lens: { type: luneburg-reflector, diameter: 30 lambda, capAngle: 50 deg }
source: { type: plane-wave }
