import type { Ports } from '../z80/cpu';

/** Sees the low byte of the port address. It must not change the CPU's registers or time. */
export interface PortDevice {
  input?(port: number): number;
  output?(port: number, value: number): void;
}

export enum Port {
  Banks = 0x00,
  ControlA = 0x01,
  System = 0x02,
  TickControl = 0x03,
  TickCounter = 0x18,
}

const NOTHING_THERE = 0xff;

export class PortBus implements Ports {
  private readonly devices = new Array<PortDevice | undefined>(0x100);

  attach(first: number, count: number, device: PortDevice): void {
    this.devices.fill(device, first, first + count);
  }

  input(address: number): number {
    return (this.devices[address & 0xff]?.input?.(address & 0xff) ?? NOTHING_THERE) & 0xff;
  }

  output(address: number, value: number): void {
    this.devices[address & 0xff]?.output?.(address & 0xff, value);
  }
}
