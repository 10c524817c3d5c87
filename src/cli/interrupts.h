/* Puts off Ctrl+C and its kin while a file is half written. For a program that writes on one thread. */
#pragma once

void pl_interrupts_defer (void);

/* If one came meanwhile, it takes effect now. */
void pl_interrupts_resume (void);
