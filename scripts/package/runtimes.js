// The Node.js in each download, with the libraries that it needs. Every archive is pinned by its SHA-256.
// `files` maps a path in the archive to one in the download's `program` folder, and `licence` is a path in the archive.
// An archive with a `platform` is conda-forge's. The others are those of Node's makers.

const version = '22.22.2'
const title = `Node.js ${version}`
const licence = 'info/licenses/LICENSE'
const libraries = (...names) => Object.fromEntries(names.map((name) => [`lib/${name}`, `lib/${name}`]))

const windows = [
  {
    title,
    platform: 'win-64',
    archive: `nodejs-${version}-h80d1838_0.conda`,
    sha256: 'cfc634e30f0a8346eff67d9f49590c41d906907bb0cf34b8ef92a28b65c7c72a',
    files: { 'node.exe': 'node.exe' },
    licence,
  },
]

/** Each program is named as `uname -m` names its processor. */
const macos = [
  ['arm64', 'arm64', 'db4b275b83736df67533529a18cc55de2549a8329ace6c7bcc68f8d22d3c9000'],
  ['x64', 'x86_64', '12a6abb9c2902cf48a21120da13f87fde1ed1b71a13330712949e8db818708ba'],
].map(([processor, machine, sha256]) => {
  const folder = `node-v${version}-darwin-${processor}`
  return {
    title,
    address: `https://nodejs.org/dist/v${version}/${folder}.tar.gz`,
    archive: `${folder}.tar.gz`,
    sha256,
    files: { [`${folder}/bin/node`]: `node-${machine}` },
    licence: `${folder}/LICENSE`,
  }
})

const gcc = {
  preface: 'Its source is that of GCC 16.2.0, at https://ftp.gnu.org/gnu/gcc/, as built by conda-forge.',
  isGpl: true,
}

const linux = [
  {
    title,
    archive: `nodejs-${version}-h273caaf_0.conda`,
    sha256: '96b2973e280a867f1ad96fdb4413e4a24e2953487fd4cfce579214712b92f452',
    files: { 'bin/node': 'bin/node', ...libraries('libnode.so.127') },
  },
  {
    title: 'ICU 78.3',
    archive: 'icu-78.3-py310h44b86e0_2.conda',
    sha256: '9f07834f0c546ab14d885ce0366285f61f44e326c0edd1fc63b8294e113ae432',
    files: libraries('libicudata.so.78', 'libicui18n.so.78', 'libicuuc.so.78'),
  },
  {
    title: 'libuv 1.52.1',
    archive: 'libuv-1.52.1-h280c20c_1.conda',
    sha256: '67761d0206f84140047a367eaf9befe03a7e157a29ee25aee0047b40801cc6b6',
    files: libraries('libuv.so.1'),
  },
  {
    title: 'OpenSSL 3.6.5',
    archive: 'openssl-3.6.5-h781a0a9_0.conda',
    sha256: '9c1533f1cf784f0e250919c0c9762d0b0e6bc727a79290ffb7cea1ceca1d038c',
    files: libraries('libcrypto.so.3', 'libssl.so.3'),
    licence: 'info/licenses/LICENSE.txt',
  },
  {
    title: 'zlib 1.3.2',
    archive: 'libzlib-1.3.2-h25fd6f3_3.conda',
    sha256: 'eb8a0db0aa570124f7d2a93d7c7f596e3390df5e047818d873baad32985fc736',
    files: libraries('libz.so.1'),
  },
  {
    title: 'libstdc++ 16.2.0',
    archive: 'libstdcxx-16.2.0-h934c35e_7.conda',
    sha256: 'fa7018298629fc429971fffd6ecba3d27a7b02e4e890d6a93ea01ffebe8cb745',
    files: libraries('libstdc++.so.6'),
    licence: 'share/licenses/libstdc++/RUNTIME.LIBRARY.EXCEPTION',
    ...gcc,
  },
  {
    title: 'libgcc 16.2.0',
    archive: 'libgcc-16.2.0-ha9f2e26_7.conda',
    sha256: 'e031634c3a928f9594eba868bc46ef5230d6571a364a0c63215b06c4563bfcea',
    files: libraries('libgcc_s.so.1'),
    licence: 'share/licenses/gcc-libs/RUNTIME.LIBRARY.EXCEPTION',
    ...gcc,
  },
].map((part) => ({ platform: 'linux-64', licence, ...part }))

export const runtimes = { windows, macos, linux }

/** The oldest systems that these builds start on. */
export const oldest = { macOS: '11.0', glibc: '2.28' }
