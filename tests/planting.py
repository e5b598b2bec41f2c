"""A user's files, planted wherever a build might delete or overwrite them."""

from tests.support import contents

# From the checkout: every folder that a test gives to a command.
GIVEN = [".", "..", "build", "../elsewhere"]
# Under each of those, every name that a build or Sphinx might use for a folder of its own.
FOLDERS = """
    . html html/_static html/.doctrees pdf epub doctrees euler718 output jupyter_execute .euler718
    .venv .venv/bin
""".split()
NAMES = ["notes.txt", "environment.pickle", "translation", ".euler718-partial-1-notes.txt"]


def plant(project):
    """Put a user's files everywhere, and return all the files that are now there."""
    project.use_own_temporary_folder()
    for given in [*GIVEN, "tmp"]:
        for folder in (project.root / given / name for name in FOLDERS):
            folder.mkdir(parents=True, exist_ok=True)
            for name in NAMES:
                (folder / name).write_text("mine")
    return contents(project.root.parent)


def lost(project, planted):
    """Name the planted files that are gone or changed. Python may renew its own bytecode."""
    paths = {name: project.root.parent / name for name in planted if ".pyc" not in name}
    now = {name: path.read_bytes() for name, path in paths.items() if path.is_file()}
    return [name for name in paths if now.get(name) != planted[name]]
