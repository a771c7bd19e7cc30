package web

//go:generate go tool templ generate -path . -log-level warn
//go:generate go run ./internal/editorrules editor/model/rules.gen.json
//go:generate go tool esbuild app=editor/main.ts app=styles/app.css teach=editor/teach.ts teach=styles/teach.css --bundle --external:/static/* --minify --format=esm --target=es2022 --outdir=static --log-level=warning
