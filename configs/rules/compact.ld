/* Added to the default linker script: drops the unwind tables that come with libc. */
SECTIONS { /DISCARD/ : { *(.eh_frame) } } INSERT BEFORE .text;
