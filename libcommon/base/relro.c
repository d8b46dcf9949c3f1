#include "libcommon/base/relro.h"

#include <link.h>
#include <sys/auxv.h>
#include <sys/mman.h>

#include "libcommon/base/diag.h"

static int protect_segment(struct dl_phdr_info *program, size_t size, void *unused)
{
    (void)size, (void)unused;
    uintptr_t whole_pages = -(uintptr_t)getauxval(AT_PAGESZ);
    for (size_t i = 0; i < program->dlpi_phnum; i++) {
        if (program->dlpi_phdr[i].p_type != PT_GNU_RELRO)
            continue;
        uintptr_t start = program->dlpi_addr + program->dlpi_phdr[i].p_vaddr;
        uintptr_t end = (start + program->dlpi_phdr[i].p_memsz) & whole_pages;
        start &= whole_pages;
        return mprotect((void *)start, end - start, PROT_READ); /* NOLINT(*-no-int-to-ptr) */
    }
    return 0;
}

void protect_relocated_data(void)
{
    if (dl_iterate_phdr(protect_segment, NULL) != 0)
        die_errno("cannot apply RELRO");
}
