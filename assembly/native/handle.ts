/** An object that the host, or a lower part of the kernel, only keeps and passes back. */
export abstract class Handle {}
