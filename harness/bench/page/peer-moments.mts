import * as THREE from 'three';
import { FullScreenQuad } from 'three/addons/postprocessing/Pass.js';
import type { PeerPlan } from '../peer-plan.js';

/** Motion blur as a user of three.js would write it: each moment is drawn into a target, and added to a sum in linear light. */
export function averager(renderer: THREE.WebGLRenderer, { width, height }: PeerPlan): (draws: (() => void)[]) => void {
  const moment = new THREE.WebGLRenderTarget(width, height, { samples: 4, type: THREE.HalfFloatType });
  const sum = new THREE.WebGLRenderTarget(width, height, { type: THREE.HalfFloatType, depthBuffer: false });
  const adding = { blending: THREE.AdditiveBlending, transparent: true, depthTest: false };
  const add = new FullScreenQuad(new THREE.MeshBasicMaterial({ map: moment.texture, ...adding }));
  const show = new FullScreenQuad(new THREE.MeshBasicMaterial({ map: sum.texture, depthTest: false }));
  return (draws) => {
    add.material.opacity = 1 / draws.length;
    draws.forEach((draw, at) => {
      renderer.setRenderTarget(moment);
      draw();
      renderer.setRenderTarget(sum);
      renderer.autoClear = at === 0;
      add.render(renderer);
      renderer.autoClear = true;
    });
    renderer.setRenderTarget(null);
    show.render(renderer);
  };
}
