import { DeltaDecoder, type Parcel } from '../threads/bulk';
import { expose, transfer, type Thread } from '../threads/remote';
import { computeSector, type SectorResult, type SectorTask } from './kernel';

export interface KernelApi {
  computeSector(parcel: Parcel<SectorTask>): SectorResult;
}

/** Makes this worker one that a `CoverageEngine` can use. A Web Worker needs no endpoint. */
export function exposeKernel(endpoint?: Thread['endpoint']): void {
  const receiver = new DeltaDecoder<SectorTask>();
  const api: KernelApi = {
    computeSector(parcel) {
      const result = computeSector(receiver.unpack(parcel));
      return transfer(
        result,
        Object.values(result).map(({ buffer }) => buffer),
      );
    },
  };
  expose(api, endpoint);
}
