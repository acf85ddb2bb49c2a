import { batch, computed, signal } from '@preact/signals';
import type { View } from '../../formats/values';
import type { Shot } from '../../scene/draw-list';
import type { OpenJob, PictureOptions, PosedFrame, ViewOptions } from '../messages';

/** The names of the inputs, the words that they are filtered by, and the chosen one. */
export const inputs = signal<string[]>([]);
export const inputSearch = signal('');
export const input = signal<string | undefined>(undefined);

/** Without a `size`, the picture takes as many of the screen's pixels as it has room for. */
export const picture = signal<PictureOptions>({});
/** The picture then takes the room's shape too, in place of 4:3. */
export const fillsRoom = signal(false);
/** The room for the picture, in the screen's own pixels. */
export const room = signal<[width: number, height: number] | undefined>(undefined);

/** The view from the menu. */
export const chosenView = signal<ViewOptions>({});
/** Where the user has moved from there. A view that came from the address is known only as its line. */
export const freeView = signal<{ line: string; view?: View } | undefined>(undefined);

/** The job of the chosen input as it last loaded, and the frame that is on the screen. */
export const job = signal<OpenJob | undefined>(undefined);
export const shown = signal<(PosedFrame & { index: number; isWhole: boolean }) | undefined>(undefined);
/** Raising it has the job opened again. */
export const openings = signal(0);
export const isLoading = signal(false);
export const loadError = signal('');
export const drawError = signal('');
export const serverError = signal('');
/** Why the picture is empty or nearly black, if it is. */
export const emptiness = signal('');

export const index = signal(0);
/** The frame to go to once the job has loaded. */
export const wantedFrame = signal<string | undefined>(undefined);
export const isPlaying = signal(false);
export const loops = signal(true);
export const speed = signal(1);
export const frameCount = computed(() => job.value?.labels.length ?? 1);

/** The names of the hidden objects and lights. */
export const hidden = signal<ReadonlySet<string>>(new Set());
/** As with `--hide`, a name stands for every object and light that has it in any letter case. */
const foldedHidden = computed(() => new Set([...hidden.value].map((name) => name.toLowerCase())));
export const selected = signal<string | undefined>(undefined);
/** A passing message over the picture. */
export const status = signal('');
export const showsKeys = signal(false);

export function isShown(name: string): boolean {
  return !foldedHidden.value.has(name.toLowerCase());
}

export function setShown(names: string[], areShown: boolean): void {
  const folded = new Set(names.map((name) => name.toLowerCase()));
  hidden.value = new Set([
    ...[...hidden.value].filter((name) => !folded.has(name.toLowerCase())),
    ...(areShown ? [] : names),
  ]);
}

/** The shot without what the user has hidden. */
export function withoutHidden(shot: Shot, { meshes }: OpenJob): Shot {
  return {
    ...shot,
    placements: shot.placements.filter(({ meshIndex }) => isShown(meshes[meshIndex].name)),
    lights: shot.lights.filter(({ name }) => isShown(name)),
  };
}

export function chooseView(view: ViewOptions): void {
  batch(() => {
    [chosenView.value, freeView.value] = [view, undefined];
    // The view may be why the job did not load.
    if (loadError.peek()) openings.value++;
  });
}

/** Nothing of the input before stays, so that a file which fails to load shows only its error. */
export function chooseInput(name: string | undefined): void {
  if (name === input.value) return;
  batch(() => {
    // The command's own view is meant for the first input.
    if (input.value !== undefined) chooseView({});
    [job.value, shown.value, loadError.value, drawError.value] = [undefined, undefined, '', ''];
    [index.value, wantedFrame.value, hidden.value, selected.value] = [0, undefined, new Set(), undefined];
    [input.value, isPlaying.value] = [name, false];
  });
}
