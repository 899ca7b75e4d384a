fn main() -> std::process::ExitCode {
    fsac::run_command_line()
}
