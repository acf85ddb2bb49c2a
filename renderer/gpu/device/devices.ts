import { Device } from './device';

/** Whether a context multisamples is fixed when it is made, so there is one of each. */
const devices = new Map<boolean, Device>();

export function deviceFor(multisample: boolean): Device {
  const device = devices.get(multisample) ?? new Device(multisample);
  devices.set(multisample, device);
  return device;
}
