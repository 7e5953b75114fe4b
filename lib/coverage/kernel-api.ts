import { computeSector, type SectorField, type SectorTask } from '../land/field/sector-field';
import { Workspace } from '../propagation/workspace';
import { DeltaDecoder, type Parcel } from '../threads/bulk';
import { expose, transfer, type Thread } from '../threads/remote';

export interface KernelApi {
  computeSector(parcel: Parcel<SectorTask>): SectorField;
}

/** Makes this worker one that a `CoverageEngine` can use. A Web Worker needs no endpoint. */
export function exposeKernel(endpoint?: Thread['endpoint']): void {
  const receiver = new DeltaDecoder<SectorTask>();
  const workspace = new Workspace();
  const api: KernelApi = {
    computeSector(parcel) {
      const result = computeSector(receiver.unpack(parcel), workspace);
      return transfer(
        result,
        Object.values(result).map(({ buffer }) => buffer),
      );
    },
  };
  expose(api, endpoint);
}
