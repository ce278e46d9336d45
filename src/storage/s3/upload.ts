/** An object that is sent in parts, and that nobody can see until it is completed. */
import { requestFailed } from '../http/client.js';
import type { OutputStream } from '../storage.js';
import { textIn, type Bucket } from './bucket.js';

/** S3 takes up to 10,000 parts, so they grow with the object. */
const FIRST_PART_BYTES = 8 << 20;
const PARTS_OF_ONE_SIZE = 1000;
const MOST_PARTS_UNDER_WAY = 4;

export class Upload implements OutputStream {
  isComplete = false;
  private id: Promise<string> | undefined;
  private gathered: Uint8Array[] = [];
  private gatheredBytes = 0;
  /** The tag of each part. */
  private readonly parts: Promise<string>[] = [];

  /** `underWay` has the parts that all the uploads of one write are sending. */
  constructor(
    private readonly bucket: Bucket,
    readonly key: string,
    private readonly underWay: Promise<unknown>[],
  ) {}

  async write(pieces: readonly Uint8Array[]): Promise<void> {
    for (const piece of pieces) {
      // The caller may use its memory again.
      this.gathered.push(new Uint8Array(piece));
      this.gatheredBytes += piece.length;
    }
    if (this.gatheredBytes >= FIRST_PART_BYTES * 2 ** Math.floor(this.parts.length / PARTS_OF_ONE_SIZE))
      await this.sendPart();
  }

  async end(): Promise<void> {
    if (this.gatheredBytes > 0 || this.parts.length === 0) await this.sendPart();
  }

  /** With `isNew`, a store that can do so refuses to replace an object. */
  async complete(isNew: boolean): Promise<void> {
    const tags = await Promise.all(this.parts);
    const list = tags.map(
      (tag, index) => `<Part><PartNumber>${index + 1}</PartNumber><ETag>${tag.replace(/[<&]/g, '')}</ETag></Part>`,
    );
    const body = Buffer.from(`<CompleteMultipartUpload>${list.join('')}</CompleteMultipartUpload>`);
    const headers = { 'content-type': 'application/xml', ...(isNew && { 'if-none-match': '*' }) };
    // Once begun, a commit is not cancelled.
    await this.bucket.call(this.key, {
      verb: 'write',
      method: 'POST',
      query: { uploadId: await this.begin() },
      headers,
      body,
      signal: undefined,
    });
    this.isComplete = true;
  }

  async abort(): Promise<void> {
    await Promise.allSettled(this.parts);
    const uploadId = await this.id?.catch(() => undefined);
    if (uploadId)
      await this.bucket.call(this.key, { verb: 'delete', method: 'DELETE', query: { uploadId }, signal: undefined });
  }

  /** Not cancelled either, since an upload whose id never arrives cannot be aborted. */
  private begin(): Promise<string> {
    return (this.id ??= this.bucket
      .call(this.key, { verb: 'write', method: 'POST', query: { uploads: '' }, signal: undefined })
      .then(({ xml }) => {
        const id = textIn(xml, 'UploadId');
        if (!id)
          throw requestFailed(
            { purpose: `write ${this.bucket.pathOf(this.key)}` },
            'the store has no multipart uploads',
          );
        return id;
      }));
  }

  private async sendPart(): Promise<void> {
    const [body, partNumber] = [Buffer.concat(this.gathered), String(this.parts.length + 1)];
    [this.gathered, this.gatheredBytes] = [[], 0];
    const part = this.begin().then(
      async (uploadId) =>
        (await this.bucket.call(this.key, { verb: 'write', method: 'PUT', query: { partNumber, uploadId }, body })).tag,
    );
    part.catch(() => undefined);
    this.parts.push(part);
    this.underWay.push(part);
    const most = body.length < FIRST_PART_BYTES / 8 ? 8 * MOST_PARTS_UNDER_WAY : MOST_PARTS_UNDER_WAY;
    while (this.underWay.length > most) await this.underWay.shift();
  }
}
