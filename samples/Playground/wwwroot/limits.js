// Refuses a file by its size and its header, before its pixels cost any memory.
const mostMegabytes = 100;
const mostMegapixels = 25;
const longestSide = 16384;

export async function requirePhoto(file) {
  if (file.size > mostMegabytes * 1e6) {
    throw new Error(`It has ${Math.ceil(file.size / 1e6)} MB, and this page takes at most ${mostMegabytes}.`);
  }

  const { naturalWidth: width, naturalHeight: height } = await header(file);
  if (width * height > mostMegapixels * 1e6 || Math.max(width, height) > longestSide) {
    throw new Error(`It is ${width} × ${height}, and this page takes at most ${mostMegapixels} megapixels and ${longestSide} a side.`);
  }
}

function header(file) {
  const image = new Image();
  return new Promise((resolve, reject) => {
    image.onload = () => resolve(image);
    image.onerror = () => reject(new Error('It is damaged, or not a picture that this browser reads. Try JPEG, PNG or WebP.'));
    image.src = URL.createObjectURL(file);
  }).finally(() => URL.revokeObjectURL(image.src));
}
