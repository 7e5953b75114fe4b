import { exposeKernel } from '@/lib/coverage/kernel-api';

exposeKernel();
