/* Keeps the code that `flatstep compile` never runs apart from the rest. The system maps a program 64 KB at a time, so
   with the two mixed, a compilation would map nearly all of it. A pattern that matches nothing does no harm. */
SECTIONS {
  /* The little of the parts below that every compilation runs. */
  .text.common : {
    *(.text.*library_folder* .text.*Rulebook* .text.*set_refinement3run* .text.*reachable_functions*)
    *(.text.*begin_short_backtrace* .text.*CaDiCaL8TerminalC* .text.*footnote_marker*)
  }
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
  .text.occasional : {
    *(.text.*cli7solving* .text.*cli6replay* .text.*cli6advice* .text.*cli6export* .text.*flatstep..cli..solving* .text.*steps7upgrade* .text.*steps..upgrade*)
    *(.text.*formats6minion* .text.*formats2lp* .text.*formats6dimacs* .text.*flatzinc4json* .text.*flatzinc4lint*)
    *(.text.*flatzinc..lint* .text.*print4expr* .text.*print4item* .text.*print7exports* .text.*ron..ser* .text.*ron3ser*)
    *(.text.*help_template* .text.*clap_builder5error* .text.*encoding_rs* .text.*sysinfo* .text.*backtrace*)
    *(.text.*core5slice4sort* .text.*core..slice..sort*)
    *(.text.*annotate_snippets* .text.*gimli* .text.*addr2line* .text.*miniz_oxide* .text.*rustc_demangle*)
  }
} INSERT AFTER .text;
