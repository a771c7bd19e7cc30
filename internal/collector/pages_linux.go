package collector

import "syscall"

// Both are advice: where the kernel refuses it, the program is only larger or slower.

func discard(pages []byte) { _ = syscall.Madvise(pages, syscall.MADV_DONTNEED) }

func enlarge(pages []byte) { _ = syscall.Madvise(pages, syscall.MADV_HUGEPAGE) }
