const BANDWIDTH_KHZ = 125;
const PREAMBLE_SYMBOLS = 8 + 4.25;
/** LoRaWAN's header, port and integrity code. */
const FRAME_BYTES = 13;

/** How long a LoRaWAN uplink is on the air at 125 kHz and a coding rate of 4/5 (Semtech AN1200.13). */
export function airtimeMs(spreading: number, payloadBytes: number): number {
  // SF11 and SF12 give up two bits of each symbol, against drift.
  const bitsPerBlock = 4 * (spreading >= 11 ? spreading - 2 : spreading);
  const bits = 8 * (payloadBytes + FRAME_BYTES) - 4 * spreading + 28 + 16;
  const symbols = PREAMBLE_SYMBOLS + 8 + 5 * Math.ceil(bits / bitsPerBlock);
  return (symbols * 2 ** spreading) / BANDWIDTH_KHZ;
}
