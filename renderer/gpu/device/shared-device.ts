import { Device } from './device';

let device: Device | undefined;

/** The page's one device. Throws once that is lost, as the browser may give the next one another driver. */
export function sharedDevice(): Device {
  device?.check();
  return (device ??= new Device());
}

/** Makes way for a new device if the present one is lost, and says whether it was. */
export function dropLostDevice(): boolean {
  if (!device?.isLost) return false;
  device = undefined;
  return true;
}
