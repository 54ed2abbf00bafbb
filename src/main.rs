fn main() -> std::process::ExitCode {
    offcut::run_command_line()
}
