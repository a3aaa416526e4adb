fn main() -> std::process::ExitCode {
    cttx::__main()
}
