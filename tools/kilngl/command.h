// The subcommands of kilngl. The process is short, so strings and lists are never freed, and any
// failure ends it with a message.
#pragma once

// Each takes the arguments after its name, ended by NULL, and returns the exit status.
int command_run(char **arguments);
int command_cc(char **arguments);
int command_diff(char **arguments);
int command_info(char **arguments);
