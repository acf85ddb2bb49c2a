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
  history[step ? 'pushState' : 'replaceState'](null, '', `#${String(next).replaceAll('%2F', '/')}`);
  address.value = next;
}

function read(): URLSearchParams {
  return new URLSearchParams(location.hash.slice(1));
}
