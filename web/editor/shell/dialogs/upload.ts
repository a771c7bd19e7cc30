import { type Reply, refusal, textOf, unreachable } from "../server";

/** Posts a file and reports the fraction sent, which fetch cannot do. It fails as `request` does. */
export function upload(
  path: string,
  file: Blob | FormData,
  signal: AbortSignal,
  onProgress: (fraction: number) => void,
): Promise<Reply> {
  return new Promise((resolve, reject) => {
    const transfer = new XMLHttpRequest();
    transfer.open("POST", path);
    transfer.responseType = "arraybuffer";
    transfer.upload.onprogress = ({ loaded, total }) => onProgress(loaded / total);
    transfer.onerror = () => reject(unreachable());
    transfer.onabort = () => reject(signal.reason);
    transfer.onload = () => {
      const text = textOf(transfer.response);
      if (transfer.status !== 200) return reject(refusal(transfer.status, text));
      const headers = new Headers({ "Wabi-Notices": transfer.getResponseHeader("Wabi-Notices") ?? "" });
      resolve({ text, headers });
    };
    signal.addEventListener("abort", () => transfer.abort());
    transfer.send(file);
  });
}
