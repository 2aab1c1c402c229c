/* Keeps the code that `flatstep compile` never runs apart from the rest. The system maps a program 64 KB at a time, so
   with the two mixed, a compilation would map nearly all of it. A pattern that matches nothing does no harm. */
SECTIONS {
  .text.interactive : {
    *(.text.*flatstep8debugger* .text.*flatstep..debugger* .text.*flatstep5front* .text.*flatstep..front*)
    *(.text.*similar* .text.*ratatui* .text.*crossterm* .text.*rustyline* .text.*textwrap* .text.*kasuari*)
    *(.text.*flatstep3cli8minizinc* .text.*flatstep..cli..minizinc* .text.*clap_complete*)
  }
  .text.solving : {
    *(.text.*pumpkin* .text.*CaDiCaL* .text.*rustsat* .text.*flatstep6solver* .text.*flatstep..solver*)
    *(.text.*steps3sat* .text.*steps..sat* .text.*steps3mip* .text.*steps..mip* .text.*steps6minion* .text.*steps..minion*)
    *(.text.*flatstep5rules* .text.*flatstep..rules* .text.*serde_json* .text.*json5* .text.*regex_*)
  }
  .text.errors : {
    *(.text.*annotate_snippets* .text.*gimli* .text.*addr2line* .text.*miniz_oxide* .text.*rustc_demangle*)
  }
} INSERT AFTER .text;
