/* Defers SIGINT, SIGTERM and SIGHUP while a file is half written, in a program that writes on one thread. */
#pragma once

void pl_interrupts_defer (void);

/* A signal that arrived meanwhile takes effect now. */
void pl_interrupts_resume (void);
