import { batch, computed, signal } from '@preact/signals';
import type { View } from '../../formats/values';
import type { Shot } from '../../scene/draw-list';
import type { OpenJob, PictureOptions, PosedFrame, ViewOptions } from '../messages';

/** The names of the inputs, and the place of the chosen one among them. */
export const inputs = signal<string[]>([]);
export const input = signal<number | undefined>(undefined);
export const picture = signal<PictureOptions>({});
/** The view from the menu, and where the user has moved from there. */
export const chosenView = signal<ViewOptions>({});
export const freeView = signal<View | undefined>(undefined);

/** The last job that loaded, and the frame that is on the screen. */
export const job = signal<OpenJob | undefined>(undefined);
export const shown = signal<(PosedFrame & { index: number; isWhole: boolean }) | undefined>(undefined);
export const isLoading = signal(false);
export const loadError = signal('');
export const drawError = signal('');

export const index = signal(0);
export const isPlaying = signal(false);
export const loops = signal(true);
export const frameCount = computed(() => job.value?.labels.length ?? 1);

/** An object or a light. */
export type Thing = `${'object' | 'light'} ${string}`;
export const hidden = signal<ReadonlySet<Thing>>(new Set());
/** The one object, and the one light, that are shown alone. */
export const solo = signal<{ object?: string; light?: string }>({});
export const selected = signal<string | undefined>(undefined);
/** A passing message over the picture. */
export const status = signal('');

export function isShown(kind: 'object' | 'light', name: string): boolean {
  const alone = solo.value[kind];
  return alone === undefined ? !hidden.value.has(`${kind} ${name}`) : alone === name;
}

/** The shot without what the user has hidden. */
export function withoutHidden(shot: Shot, { meshes }: OpenJob): Shot {
  return {
    ...shot,
    placements: shot.placements.filter(({ meshIndex }) => isShown('object', meshes[meshIndex].name)),
    lights: shot.lights.filter(({ name }) => isShown('light', name)),
  };
}

export function chooseView(view: ViewOptions): void {
  chosenView.value = view;
  freeView.value = undefined;
}

export function chooseInput(at: number): void {
  batch(() => {
    // The command's own view is meant for the first one.
    if (input.value !== undefined) chooseView({});
    [index.value, hidden.value, solo.value, selected.value] = [0, new Set(), {}, undefined];
    input.value = at;
  });
}
