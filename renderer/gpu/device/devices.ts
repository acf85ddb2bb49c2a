import { Device } from './device';

/** Whether a context multisamples is fixed when it is made, so there is one of each. */
const devices = new Map<boolean, Device>();

/** Throws once any device is lost, as the browser may give the next one another driver. */
export function deviceFor(multisample: boolean): Device {
  for (const known of devices.values()) known.check();
  const device = devices.get(multisample) ?? new Device(multisample);
  devices.set(multisample, device);
  return device;
}

/** Makes way for new devices if any is lost, and says whether one was. */
export function dropLostDevices(): boolean {
  const isLost = [...devices.values()].some((device) => device.isLost);
  if (isLost) devices.clear();
  return isLost;
}
