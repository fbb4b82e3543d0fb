/** A figure in three dimensions, turned with the pointer or the arrow keys. */

import {
  AmbientLight,
  DirectionalLight,
  type Mesh,
  type MeshBasicMaterial,
  OrthographicCamera,
  Scene,
  Sprite,
  WebGLRenderer,
} from 'three';
import { clamp } from '../../engine/math/sampling.js';
import { identityFrame } from '../../engine/math/vector.js';
import { drawColourBar } from '../../engine/plots/chart/colour-bar.js';
import { drawLegend } from '../../engine/plots/chart/legend.js';
import { FONT_FAMILY, FONT_SIZE, INK, label } from '../../engine/plots/chart/style.js';
import { element } from '../../engine/plots/markup.js';
import { ARROWS, button, download, h } from '../page/dom.js';
import type { Solid } from '../protocol.js';
import { cutaway } from './cutaway.js';
import { lobes } from './lobes.js';
import { FIRST_VIEW, LABEL, type Model, towardCamera } from './model.js';

export interface Stage {
  show(solid: Solid): void;
}

/** In pixels. It is narrower where there is less room. */
const [WIDEST, HEIGHT] = [860, 440];
const HELP = 'Drag, or use the arrow keys, to turn it; + and − zoom.';

/** The title and the keys, to lie over the picture. */
function keysOf({ title, colourBar, legend = [] }: Model, width: number): string {
  return String(
    element(
      'svg',
      {
        xmlns: 'http://www.w3.org/2000/svg',
        width,
        height: HEIGHT,
        viewBox: `0 0 ${width} ${HEIGHT}`,
        'font-family': FONT_FAMILY,
        'font-size': FONT_SIZE,
        fill: INK,
      },
      label(14, 20, title, { 'font-size': 15, 'font-weight': 'bold' }),
      colourBar && drawColourBar(colourBar, { x: 0, y: 90, width: width - 90, height: HEIGHT - 170 }, 'solid-colours'),
      drawLegend([legend], { x: 14, y: 32, width: width - 28 }).content,
    ),
  );
}

function release({ objects }: Model): void {
  for (const { geometry, material } of objects as Mesh<Mesh['geometry'], MeshBasicMaterial>[]) {
    geometry.dispose();
    material.map?.dispose();
    material.dispose();
  }
}

export function stageIn(parent: HTMLElement): Stage {
  const canvas = h('canvas', { tabindex: 0, role: 'img' });
  const context = canvas.getContext('webgl2', { antialias: true, preserveDrawingBuffer: true });
  if (!context) {
    parent.append(h('p', {}, 'The 3-D views need WebGL 2, which this browser does not offer. The other views do not.'));
    return { show: () => undefined };
  }
  const renderer = new WebGLRenderer({ canvas, context });
  renderer.setPixelRatio(Math.min(2, devicePixelRatio));
  renderer.setClearColor('white');
  renderer.localClippingEnabled = true;
  const [keys, caption] = [h('img', { alt: '' }), h('span')];
  const [camera, lamp, scene] = [new OrthographicCamera(), new DirectionalLight('white', 2.1), new Scene()];
  scene.add(new AmbientLight('white', 1.35), lamp, lamp.target);
  let [azimuth, elevation, zoom]: number[] = [...FIRST_VIEW, 1];
  let width = WIDEST;
  let model: Model;

  /** The model's frame has its z to the right and its x upward, as in the section. */
  function render(): void {
    const { centre, radius, frame = identityFrame(), objects } = model;
    const toward = towardCamera(azimuth, elevation, frame);
    const half = (radius / zoom) * Math.max(1, (1.28 * HEIGHT) / width);
    Object.assign(camera, {
      left: (-half * width) / HEIGHT,
      right: (half * width) / HEIGHT,
      top: half,
      bottom: -half,
      near: radius,
      far: 7 * radius,
    });
    const pixel = (2 * half) / HEIGHT;
    for (const object of objects)
      if (object instanceof Sprite) object.scale.set(LABEL.width * pixel, LABEL.height * pixel, 1);
    camera.up.fromArray(frame);
    camera.position.copy(centre).addScaledVector(toward, 4 * radius);
    camera.lookAt(centre);
    camera.updateProjectionMatrix();
    lamp.position.copy(camera.position).addScaledVector(camera.up, 2 * radius);
    lamp.target.position.copy(centre);
    renderer.render(scene, camera);
  }

  function turn(right: number, up: number): void {
    azimuth -= right;
    elevation = clamp(elevation - up, -1.5, 1.5);
    render();
  }

  canvas.onpointerdown = ({ pointerId }) => canvas.setPointerCapture(pointerId);
  canvas.onpointermove = ({ buttons, movementX, movementY }) => buttons && turn(0.008 * movementX, -0.008 * movementY);
  canvas.onkeydown = (event) => {
    const [[right, up], scale] = [ARROWS[event.key] ?? [0, 0], { '+': 1.2, '=': 1.2, '-': 1 / 1.2 }[event.key]];
    if ((!right && !up && !scale) || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    zoom = clamp(zoom * (scale ?? 1), 0.5, 8);
    turn(0.1 * right, 0.1 * up);
  };

  function save(): void {
    const sheet = h('canvas', { width: canvas.width, height: canvas.height });
    for (const layer of [canvas, keys]) sheet.getContext('2d')!.drawImage(layer, 0, 0, sheet.width, sheet.height);
    sheet.toBlob((blob) => blob && download(`${model.name}.png`, blob));
  }

  const opened = h('input', { type: 'checkbox', checked: '' });
  const controls = h('div', { class: 'controls' }, h('label', {}, opened, 'Cut open'));
  parent.append(
    h(
      'figure',
      {},
      h('div', { class: 'holder solid' }, canvas, keys, controls),
      h('figcaption', {}, caption, ' ', button('Save PNG', save, { class: 'link' })),
    ),
  );
  function show(solid: Solid): void {
    opened.onchange = () => show(solid);
    controls.hidden = !('antenna' in solid);
    if (model) {
      scene.remove(...model.objects);
      release(model);
    }
    model = 'antenna' in solid ? cutaway(solid.antenna, opened.checked) : lobes(solid.pattern);
    scene.add(...model.objects);
    width = Math.min(WIDEST, parent.clientWidth);
    renderer.setSize(width, HEIGHT);
    keys.src = `data:image/svg+xml,${encodeURIComponent(keysOf(model, width))}`;
    caption.textContent = `${model.caption} ${HELP}`;
    canvas.ariaLabel = `${model.title}. ${HELP}`;
    render();
  }
  return { show };
}
