import { parentPort } from 'node:worker_threads';
import { exposeKernel } from '../coverage/kernel-api';
import { toEndpoint } from './endpoint';

exposeKernel(toEndpoint(parentPort!));
