"""Debian's kernel, and gpio-sim, which Debian does not build. The packages are only unpacked."""

import re
import shutil
from concurrent.futures import ThreadPoolExecutor

from . import apt
from .host import cached, run

# The guest loads these at boot. ext4 needs a crc32c, but does not declare which.
MODULES = ["virtio_pci", "virtio_blk", "virtio_console", "crc32c_generic", "ext4", "i2c-dev",
           "gpio-sim"]
MODULE_FOLDERS = ["crypto", "drivers/block", "drivers/char", "drivers/i2c", "drivers/virtio",
                  "fs/configfs", "fs/ext4", "fs/jbd2", "fs/mbcache.ko", "lib"]
SOURCES = ["drivers/gpio/gpio-sim.c", "drivers/gpio/gpiolib.h", "kernel/irq/irq_sim.c"]


def unpack(work, package, *patterns):
    deb, = work.glob(f"{package}_*.deb")
    run("bash", "-o", "pipefail", "-c", 'dpkg-deb --fsys-tarfile "$0" | tar -x --wildcards "$@"',
        deb, *patterns, cwd=work)


def unpack_sources(work, package):
    unpack(work, package, f"./usr/src/{package}.tar.xz")
    run("tar", "-x", "--occurrence", "--use-compress-program", "xz -T0", "--transform", "s,.*/,,",
        "-f", work / f"usr/src/{package}.tar.xz", *(f"{package}/{name}" for name in SOURCES),
        cwd=work / "gpio-sim")


def build_gpio_sim(folder, headers):
    # irq_sim is meant to be built in, where it needs no licence and no exported symbols.
    irq_sim = folder / "irq_sim.c"
    text = irq_sim.read_text().replace("irq_to_desc(irqnum)",
                                       "irq_data_to_desc(irq_get_irq_data(irqnum))")
    irq_sim.write_text(f'{text}\n#include <linux/module.h>\nMODULE_LICENSE("GPL");\n')
    (folder / "Kbuild").write_text("obj-m := gpio-sim.o irq_sim.o\n")

    makefile = headers / "Makefile"
    makefile.write_text(makefile.read_text().replace("/usr/src/", f"{headers.parent}/"))
    run("make", "-j2", "-C", headers, f"M={folder}", "CONFIG_DEBUG_INFO_BTF_MODULES=", "modules")


def load_order(files, names):
    """Those modules' files, each after the ones that it depends on."""
    order = []
    for name in names:
        file = files[name.replace("-", "_")]
        needs = re.search(rb"\0depends=([^\0]*)", file.read_bytes())[1].decode()
        order += [*load_order(files, filter(None, needs.split(","))), file]
    return list(dict.fromkeys(order))


def collect(work, folder, abi):
    files = {file.stem.replace("-", "_"): file
             for place in ("lib/modules", "gpio-sim") for file in (work / place).rglob("*.ko")}
    order = load_order(files, MODULES)
    (folder / "modules").mkdir()
    for file in [*order, files["i2c_stub"]]:
        shutil.copy(file, folder / "modules")
    (folder / "modules/order").write_text("".join(f"{file.name}\n" for file in order))
    shutil.copy(work / f"boot/vmlinuz-{abi}", folder / "vmlinuz")
    shutil.copy(next(work.glob("**/bin/busybox")), folder)


def kernel():
    """A folder with vmlinuz, a static busybox, and modules/, whose file `order` lists them."""
    image = apt.describe("linux-image-amd64")
    abi = re.search(r"linux-image-(\S+)", image["Depends"])[1]

    def make(folder):
        headers = f"linux-headers-{abi}"
        for_building = [headers, *re.findall(r"linux-(?:headers|kbuild)-[^\s,]+",
                                             apt.describe(headers)["Depends"])]
        source = "linux-source-" + re.match(r"\d+\.\d+", abi)[0]
        work = folder / "work"
        (work / "gpio-sim").mkdir(parents=True)
        apt.download(work, "busybox-static", *(f"{package}={image['Version']}" for package in
                                               [f"linux-image-{abi}", source, *for_building]))
        with ThreadPoolExecutor() as pool:
            sources = pool.submit(unpack_sources, work, source)
            unpack(work, f"linux-image-{abi}", "./boot/vmlinuz-*",
                   *(f"./lib/modules/{abi}/kernel/{name}" for name in MODULE_FOLDERS))
            for package in ["busybox-static", *for_building]:
                unpack(work, package)
            sources.result()
        build_gpio_sim(work / "gpio-sim", work / "usr/src" / headers)
        collect(work, folder, abi)
        shutil.rmtree(work)
    return cached("kernel", (abi, image["Version"]), make)
