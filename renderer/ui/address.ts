import { signal } from '@preact/signals';

/** What the page keeps in its address, after the `#`, where it reaches no server and works from a disk. */
export const address = signal(read());

addEventListener('popstate', () => (address.value = read()));

/** Changes some fields, and removes those that are empty. After a `step`, the Back button leads to the state before. */
export function setAddress(fields: Record<string, string | undefined>, step = false): void {
  const next = new URLSearchParams(address.peek());
  for (const [name, value] of Object.entries(fields)) {
    if (value) next.set(name, value);
    else next.delete(name);
  }
  if (String(next) === String(address.peek())) return;
  history[step ? 'pushState' : 'replaceState'](
    step ? { isStep: true } : null,
    '',
    `#${String(next).replaceAll('%2F', '/')}`,
  );
  address.value = next;
}

/** Removes a field. If a step of this page has set it, that step is taken back, so that none is left over for Back. */
export function stepBack(field: string): void {
  if (!address.peek().has(field)) return;
  const { isStep = false } = (history.state as { isStep?: boolean } | null) ?? {};
  setAddress({ [field]: undefined });
  if (isStep) history.back();
}

function read(): URLSearchParams {
  return new URLSearchParams(location.hash.slice(1));
}
